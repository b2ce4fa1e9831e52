"""What a reviewer works with: comments, evidence, a side-by-side, and what deserves attention."""
