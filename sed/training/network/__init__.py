"""Training the two networks, and writing the small one for ONNX Runtime."""
