"""Green Button XML: NAESB's Energy Services Provider Interface (ESPI), in an Atom feed."""
