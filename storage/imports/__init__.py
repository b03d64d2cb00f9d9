"""History from files. An import adds and corrects; it loses or doubles nothing unless it is told to replace."""
