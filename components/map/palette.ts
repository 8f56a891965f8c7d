/** A canvas cannot read the theme's tokens, so the map keeps its own copy of the few that it needs. */
export const LIGHT = {
  water: "#dde7f0",
  land: "#f7f7f4",
  coast: "#c3cfda",
  river: "#c6d9ea",
  street: "#dadcdc",
  road: "#c5c6c4",
  town: "#596273",
  paper: "#ffffff",
  ink: "#171b23",
  muted: "#7b8496",
  short: "#d92638",
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  water: "#0c1119",
  land: "#1b2029",
  coast: "#303948",
  river: "#1a2c42",
  street: "#2f3744",
  road: "#454e5e",
  town: "#aab2c1",
  paper: "#15181e",
  ink: "#e9ebf0",
  muted: "#8791a3",
  short: "#ff6b76",
};
