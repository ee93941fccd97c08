export { type Forward, forwardOf } from "../market/forward";
