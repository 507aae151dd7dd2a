"""Many sentences at once: in batches through the pipeline, and in other processes."""
