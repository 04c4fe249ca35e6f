"""The 1:1 template: what is on it, how it is cut into sheets, and how those are written."""
