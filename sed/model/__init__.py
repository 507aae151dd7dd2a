"""The network, which scores every tag and every arc of a sentence before any rule or move is made."""
