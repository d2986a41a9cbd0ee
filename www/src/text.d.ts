/** A worker's bundled source. */
declare module "*.txt" {
  const text: string;
  export default text;
}
