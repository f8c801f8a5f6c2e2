"""Parses T-SQL with Microsoft's ScriptDom. Reads a JSON string on each line, and answers with its errors.

The arguments are ScriptDom's library and the folder of a .NET runtime.
"""

import json
import os
import sys

import pythonnet

library, dotnet_root = sys.argv[1:]
os.environ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1"
os.environ["DOTNET_ROOT"] = dotnet_root
pythonnet.load("coreclr", dotnet_root=dotnet_root)

from System.Reflection import Assembly  # noqa: E402

Assembly.LoadFrom(library)

from Microsoft.SqlServer.TransactSql.ScriptDom import TSql150Parser  # noqa: E402
from System.IO import StringReader  # noqa: E402

for line in sys.stdin.buffer:
    _, errors = TSql150Parser(True).Parse(StringReader(json.loads(line)), None)
    print(json.dumps([f"Line {error.Line}: {error.Message}" for error in errors]), flush=True)
