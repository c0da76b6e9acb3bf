"""The utility's own meter data: loading it for the whole membership, and linking a member to their part."""
