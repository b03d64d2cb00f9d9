"""The declared schema, one module for each subject."""
