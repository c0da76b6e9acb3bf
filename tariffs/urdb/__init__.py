"""OpenEI's Utility Rate Database (URDB): its tariffs as books, and a book's rates as its tariffs."""

from tariffs.urdb.files import BadUrdb
from tariffs.urdb.read import Converted, read_urdb
from tariffs.urdb.write import Exported, write_urdb

__all__ = ["BadUrdb", "Converted", "Exported", "read_urdb", "write_urdb"]
