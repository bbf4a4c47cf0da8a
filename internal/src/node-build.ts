/**
 * Whether this is the build that Node loads. The build for browsers sets it to `false`, which drops the code
 * behind it. Other engines can load this build too, so that code must still look before it uses a Node API.
 */
export const NODE_BUILD: boolean = true;
