"""The network, which scores every tag and arc of a sentence before any rule or move applies."""
