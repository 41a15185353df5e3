"""Writing results so that nothing is lost: neither the previous output nor a file that is someone else's."""

from symatlas.output.file import check_writable, write_file
from symatlas.output.folder import Notify, replacing_folder, write_folder, written_files

__all__ = ["Notify", "check_writable", "replacing_folder", "write_file", "write_folder", "written_files"]
