/** @jest-environment jsdom */
import { fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { LongList } from "../../src/taskpane/controls/LongList.tsx";

function List({ length }: { length: number }) {
  return (
    <>
      <LongList label="Values" items={Array.from({ length }, (_, at) => at + 1)} rows={5}>
        {(item, tabIndex) => <button tabIndex={tabIndex}>{item}</button>}
      </LongList>
      <button>After</button>
    </>
  );
}

const rendered = (): number[] => screen.queryAllByRole("listitem").map((item) => Number(item.textContent));
const scrollTo = (row: number) =>
  fireEvent.scroll(screen.getByRole("list").parentElement!, { target: { scrollTop: row * 32 } });

test("Tab passes 10,000 rows in one stop, and the other keys reach any of them", async () => {
  render(<List length={10_000} />);
  const after = async (keys: string) => (await userEvent.keyboard(keys), document.activeElement!.textContent);
  expect(await after("{Tab}")).toBe("1");
  expect(await after("{ArrowUp}{ArrowDown}{PageDown}")).toBe("7");
  expect(await after("{End}{ArrowUp}")).toBe("9999");
  expect(await after("{Tab}")).toBe("After");
});

test("scrolling renders the rows in view, and keeps the one with the focus", () => {
  render(<List length={10_000} />);
  scrollTo(5_000);
  expect(rendered()).toEqual(expect.arrayContaining([1, 5_001, 5_005]));
  expect(rendered().length).toBeLessThan(20);
});

test("a list that shrinks under the scrollbar shows what is left", () => {
  const { rerender } = render(<List length={10_000} />);
  scrollTo(5_000);
  rerender(<List length={3} />);
  expect(rendered()).toEqual([1, 2, 3]);
  rerender(<List length={0} />);
  expect(rendered()).toEqual([]);
});
