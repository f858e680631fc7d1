"""A chip made of byte registers, described by a table that also says which values are legal."""

from ._chip import Dice, SimChip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, Optional

    Field = tuple[str, int, Sequence[Any]]

RESERVED = "reserved"
FLAG = (False, True)
_NEVER = bytes(256)
_ALWAYS = b"\x01" * 256


def decode(field: "Field", byte: int) -> "Any":
    """What `field` means in `byte`."""
    _, shift, meanings = field
    return meanings[(byte >> shift) % len(meanings)]


class Register:
    """One register, or a run of `count` alike, `step` apart.

    `access` holds "r" if it can be read, "w" if it stores what is written, "c" if a write is a
    command that is not stored, and "!" if the chip acts on a stored write at once. The chip's
    `_written` hears of "c" and "!" writes.

    A field is `(name, lowest bit, meaning of each code)`, with a power of two of meanings, and
    `RESERVED` for a code that is not allowed. Bits in no field must be 0. A register without
    fields takes any of `values`.
    """

    def __init__(
        self,
        name: str,
        page: int,
        address: int,
        access: str,
        *fields: "Field",
        count: int = 1,
        step: int = 1,
        default: int = 0,
        values: "Sequence[int]" = range(256),
    ) -> None:
        self.name = name
        self.page = page
        self.addresses = range(address, address + count * step, step)
        self.access = access
        self.fields = fields
        self.default = default
        self.values = values
        if fields:
            self.values = bytes(byte for byte in values if not self.objection(byte))

    def objection(self, byte: int) -> "Optional[str]":
        """Why `byte` may not be written here, if it may not."""
        spare = byte
        for field in self.fields:
            name, shift, meanings = field
            if decode(field, byte) == RESERVED:
                return "holds a reserved %s code" % name
            spare &= ~((len(meanings) - 1) << shift)
        if self.fields and spare:
            return "sets reserved bits 0x%02X" % spare
        if self.fields or byte in self.values:
            return None
        if len(self.values) > 4:
            return "is above the highest value, 0x%02X" % self.values[-1]
        return "is not " + " or ".join("0x%02X" % value for value in self.values)


class RegisterMap:
    """A chip's registers, indexed by page and address."""

    def __init__(self, *registers: Register) -> None:
        pages = range(1 + max(register.page for register in registers))
        self.registers = registers
        self.at: list[list[Optional[Register]]] = [[None] * 256 for _ in pages]
        # plain[page][address][byte] says that storing the byte is all there is to do.
        self.plain = [[_NEVER] * 256 for _ in pages]
        self.fields: dict[str, tuple[int, int, Field]] = {}
        for register in registers:
            plain = _NEVER
            if "w" in register.access and "!" not in register.access:
                plain = _ALWAYS
                if len(register.values) < 256:
                    legal = set(register.values)
                    plain = bytes(byte in legal for byte in range(256))
            for address in register.addresses:
                self.at[register.page][address] = register
                self.plain[register.page][address] = plain
            for field in register.fields:
                self.fields[field[0]] = (register.page, register.addresses[0], field)


class RegisterChip(SimChip):
    """A chip whose state is `_memory[page][address]`, laid out by `_MAP`."""

    _MAP: RegisterMap
    # The page and address of the first function register. The tables come before it.
    _FUNCTIONS: "tuple[int, int]"

    def registers(self) -> "dict[Any, int]":
        """Every stored setting as `{(page, address): byte}`, without results and status."""
        return {
            (register.page, address): self._memory[register.page][address]
            for register in self._MAP.registers
            if "w" in register.access
            for address in register.addresses
        }

    def settings(self) -> "dict[str, Any]":
        """The meaning of each field, by its datasheet name. The class lists the forms."""
        return {name: self._setting(name) for name in self._MAP.fields}

    def _setting(self, name: str) -> "Any":
        page, address, field = self._MAP.fields[name]
        return decode(field, self._memory[page][address])

    def _reset(self) -> None:
        self._memory = [bytearray(256) for _ in self._MAP.at]
        self._page = 0
        self._pointer = 0
        for register in self._MAP.registers:
            if register.default:
                for address in register.addresses:
                    self._memory[register.page][address] = register.default

    def _scramble(self, dice: Dice) -> None:
        for register in self._MAP.registers:
            if "w" in register.access:
                for address in register.addresses:
                    self._memory[register.page][address] = dice.pick(register.values)
        self._page = dice.pick(range(len(self._memory)))
        self._pointer = dice.pick(range(256))

    def _write_next(self, byte: int) -> None:
        """Write at the address pointer and move it on. Every data byte comes through here."""
        page = self._page
        address = self._pointer
        self._pointer = (address + 1) & 0xFF
        if self._sdb and self._MAP.plain[page][address][byte]:
            self._memory[page][address] = byte
        else:
            self._write(page, address, byte)

    def _read_next(self) -> int:
        """Read at the address pointer and move it on."""
        address = self._pointer
        self._pointer = (address + 1) & 0xFF
        return self._read(self._page, address)

    def _write(self, page: int, address: int, byte: int) -> None:
        register = self._MAP.at[page][address]
        if register is None or register.access == "r":
            problem = "is read-only" if register else "does not exist"
            self._violate("write to %s, which %s" % (self._describe(page, address), problem))
            return
        objection = register.objection(byte)
        if objection:
            self._violate("0x%02X for %s %s" % (byte, self._describe(page, address), objection))
            if "c" in register.access:
                return
        if not self._sdb and (page, address) < self._FUNCTIONS:
            return
        old = self._memory[page][address]
        if "w" in register.access:
            self._memory[page][address] = byte
        if "c" in register.access or "!" in register.access:
            self._written(page, address, old)

    def _read(self, page: int, address: int) -> int:
        register = self._MAP.at[page][address]
        if register is None or "r" not in register.access:
            problem = "is write-only" if register else "does not exist"
            self._violate("read of %s, which %s" % (self._describe(page, address), problem))
            return 0xFF
        return self._memory[page][address]

    def _written(self, page: int, address: int, old: int) -> None:
        """Act on a write to a "c" or "!" register, which held `old` before."""
        raise NotImplementedError

    def _describe(self, page: int, address: int) -> str:
        register = self._MAP.at[page][address]
        text = "register %02Xh" % address
        if len(self._memory) > 1:
            text = "page %d %s" % (page, text)
        return "%s (%s)" % (text, register.name) if register else text
