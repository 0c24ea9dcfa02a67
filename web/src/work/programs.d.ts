// esbuild bundles these files as text.

declare module "*.hs" {
  const text: string;
  export default text;
}

declare module "*.sml" {
  const text: string;
  export default text;
}

declare module "*.fp" {
  const text: string;
  export default text;
}

declare module "*.scm" {
  const text: string;
  export default text;
}

declare module "*.ez" {
  const text: string;
  export default text;
}

declare module "*.c" {
  const text: string;
  export default text;
}
