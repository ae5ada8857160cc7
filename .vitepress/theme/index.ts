export { default } from "qlpress/theme";
