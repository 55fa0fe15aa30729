"""The workflow's configuration, validated before any job starts."""
