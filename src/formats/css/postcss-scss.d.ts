declare module "postcss-scss/lib/scss-parse" {
  const parse: import("postcss").Parser<import("postcss").Root>;
  export default parse;
}
