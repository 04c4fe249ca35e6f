"""What people are shown of a robot. Each file has its models, and builds them."""
