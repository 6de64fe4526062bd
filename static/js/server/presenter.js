/** The presenter's token, which a shared server wants before it changes what everyone sees. */

export const TOKEN_HEADER = "X-Dtroute-Token";

export const presenter = {
  token: "",
  /** Called when a request is refused for want of the token. If it gives true, the request is sent again. */
  askForToken: async () => false,
};
