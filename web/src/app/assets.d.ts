// The bundler takes these files in as text.
declare module "*.kif" {
  const text: string;
  export default text;
}
