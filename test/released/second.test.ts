// What workbooks and programs got from release e4c0b40. The fixture is never written again: scripts/freeze/ made it.
import second from "../fixtures/released/e4c0b40.json";
import { holdTo } from "./hold";

describe("release e4c0b40", () => holdTo(second));
