"""Calls ZetaSQL's local service, which the package ships as WebAssembly."""

import ctypes
import sys
from pathlib import Path

import tzdata
import wasmtime
from zetasql.wasi import get_wasm_path

PREFIX = "ZetaSqlLocalService_"


class ZetaSqlError(Exception):
    pass


def compiled_module(engine):
    """The package's own client would compile for over a minute at every start."""
    saved = Path(sys.prefix, f"zetasql-{Path(get_wasm_path()).stat().st_mtime_ns}.cwasm")
    if not saved.exists():
        partial = saved.with_suffix(".partial")
        partial.write_bytes(wasmtime.Module.from_file(engine, get_wasm_path()).serialize())
        partial.replace(saved)
    return wasmtime.Module.deserialize_file(engine, str(saved))


class Service:
    def __init__(self):
        config = wasmtime.Config()
        config.shared_memory = True
        config.cranelift_opt_level = "none"
        config.cranelift_flag_set("regalloc_algorithm", "single_pass")
        # The analyser recurses through nested expressions, in the large frames of unoptimised code.
        config.max_wasm_stack = 2_000_000
        engine = wasmtime.Engine(config)
        wasi = wasmtime.WasiConfig()
        wasi.preopen_dir(str(Path(tzdata.__file__).with_name("zoneinfo")), "/usr/share/zoneinfo")
        self.store = wasmtime.Store(engine)
        self.store.set_wasi(wasi)
        linker = wasmtime.Linker(engine)
        linker.define_wasi()
        self.exports = linker.instantiate(self.store, compiled_module(engine)).exports(self.store)
        self.invoke("_initialize")

    def invoke(self, name, *arguments):
        return self.exports[name](self.store, *arguments)

    def address(self, pointer):
        return ctypes.addressof(self.exports["memory"].data_ptr().contents) + pointer % 2**32

    def call(self, method, request, response_type):
        data = request.SerializeToString()
        # The first four bytes receive the size of the response.
        block = self.invoke("wasm_malloc", 4 + len(data))
        ctypes.memmove(self.address(block + 4), data, len(data))
        answer = self.invoke(PREFIX + method, block + 4, len(data), block)
        size = int.from_bytes(ctypes.string_at(self.address(block), 4), "little")
        self.invoke("wasm_free", block)
        if not answer:
            message = self.address(self.invoke("wasm_get_last_error"))
            raise ZetaSqlError(ctypes.string_at(message, self.invoke("wasm_get_last_error_size")).decode())
        response = response_type.FromString(ctypes.string_at(self.address(answer), size))
        self.invoke("wasm_free", answer)
        return response
