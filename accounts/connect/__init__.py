"""Green Button Connect My Data: this site as the third party that a member lets fetch their usage."""
