"""`Lighting.run()` beside another task, on CPython or MicroPython."""

import asyncio

from lighting.stage import Stage


def share_a_loop():
    """Run five frames; return them, the other task's turns, and whether there was light."""
    frames = [-1]  # an effect draws once as it is chosen

    def counted(canvas):
        while True:
            frames[0] += 1
            canvas.paint()
            yield

    async def main():
        task, turns = asyncio.create_task(stage.lighting.run()), 0
        while frames[0] < 5 and not task.done():
            turns += 1
            await asyncio.sleep(0)
        task.cancel()
        return turns

    stage = Stage("3751", layout=3, effect=counted)
    turns = asyncio.run(main())
    return frames[0], turns, stage.current() > 0
