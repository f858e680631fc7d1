"""Desktop tools for is31: simulators, preview, importer, build, deploy and benchmark."""
