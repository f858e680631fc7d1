"""I2C paging behind a lock, as the IS31FL3723, 3733, 3741 and 3743A have it."""

from ._i2c_chip import I2CChip
from ._registers import Register

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._chip import Dice

_COMMON = 0xF0  # From here up a register is on every page, and is kept with page 0.
_PAGE, _LOCK = 0xFD, 0xFE
_KEY = 0xC5


def paging_registers(pages: int) -> "list[Register]":
    """The page register and its lock."""
    return [
        Register("command", 0, _PAGE, "c", values=range(pages)),
        Register("write lock", 0, _LOCK, "rc", values=(0x00, _KEY)),
    ]


class LockedChip(I2CChip):
    """A chip whose page register FDh takes one write after each 0xC5 to FEh, even with SDB low."""

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._memory[0][_LOCK] = dice.pick((0x00, _KEY))

    def _write(self, page: int, address: int, byte: int) -> None:
        memory = self._memory[0]
        if address == _PAGE and memory[_LOCK] != _KEY:
            self._violate("the page register FDh is locked: write 0xC5 to FEh before each change")
            return
        if address == _PAGE:
            memory[_LOCK] = 0
            if byte < len(self._memory):
                self._page = byte
        elif address == _LOCK:
            memory[_LOCK] = byte
        super()._write(0 if address >= _COMMON else page, address, byte)

    def _read(self, page: int, address: int) -> int:
        return super()._read(0 if address >= _COMMON else page, address)
