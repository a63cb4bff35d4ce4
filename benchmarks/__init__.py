"""Speed against the project's targets. Each benchmark also checks the results that it times."""
