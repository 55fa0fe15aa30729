"""Physics of the gravity field: continuation, relief, gradients and the density regression."""
