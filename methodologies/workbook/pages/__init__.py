"""The layout of the cells that hold no calculation: inputs, lists, titles and notation."""
