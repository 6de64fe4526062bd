"""What a server keeps open between requests: networks, scenarios, and all that is derived from them.

A process has one `Workspace`. It is a cache of the data folder, and holds nothing per visitor.
"""

from routing.serving.workspace import Workspace

__all__ = ["Workspace"]
