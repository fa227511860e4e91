/** Pages in ../webforms/cases that are correct as they stand, and break these laws with ?broken=1. */
export const SCRIPT_FAULTS = [
  { page: "reported/widget-dead-after-partial-update.aspx", breaks: ["widgets-survive"] },
  { page: "reported/readonly-box-loses-script-value.aspx", breaks: ["script-value-kept"] },
];
