"""Reference designs, one to a module. Importing the package loads none of them."""
