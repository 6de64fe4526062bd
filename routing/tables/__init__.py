"""Tables in CSV, xlsx, xls and ods files, read as people save them. It knows nothing of roads.

The packages above give the rows their meaning. Others need only the formats, the limit and the files.
"""

from routing.tables.reading import file_bytes
from routing.tables.saving import check_output, format_by_ending, format_of, save
from routing.tables.table import MAX_BYTES
from routing.tables.writing import FORMATS

__all__ = ["FORMATS", "MAX_BYTES", "check_output", "file_bytes", "format_by_ending", "format_of", "save"]
