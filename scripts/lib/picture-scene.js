const { join } = require("node:path");
const { attach } = require("../../test/host/support/ui");
const { openFile, run } = require("../../test/host/support/workspace");

const PASTED = "\n".repeat(13) + "const towns = ⟦Aberdeen\nKing's Lynn\nYork⟧;\n";

exports.run = async () => {
  const ui = await attach();
  await run("workbench.action.closeSidebar");
  await openFile("towns.js", PASTED);
  await ui.command("Convert List To…");
  await ui.picker.getByText("King''s Lynn").waitFor();
  await ui.press("ArrowDown");
  await ui.page.screenshot({
    path: join(__dirname, "../../media/convert.png"),
    clip: { x: 50, y: 0, width: 900, height: 430 },
  });
  await ui.press("Escape");
};
