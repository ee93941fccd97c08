export { isEuropean } from "./methods/choice";
