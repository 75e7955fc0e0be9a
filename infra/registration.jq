# Maps an Entra app registration to the change that fits it for SurgSched. What it already has is kept.
def role($id; $value; $description):
  { $id, $value, $description, displayName: $value, isEnabled: true, allowedMemberTypes: ["User", "Application"] };

def including($wanted): (. // []) as $present | $present + [$wanted[] | select(.value | IN($present[].value) | not)];

{
  identifierUris: (.identifierUris + ["api://\(.appId)"] | unique),
  # Naming every group of a user would overflow the token in a large directory.
  groupMembershipClaims: (if (.groupMembershipClaims // "None") == "None" then "ApplicationGroup" else .groupMembershipClaims end),
  appRoles: (.appRoles | including([
    role("5d0c7a52-6f0b-4c0e-9a53-1b7e2f8c4a01"; "reader"; "Reads waitlists, schedules and runs."),
    role("5d0c7a52-6f0b-4c0e-9a53-1b7e2f8c4a02"; "scheduler"; "Also changes cases, books dates and starts runs."),
    role("5d0c7a52-6f0b-4c0e-9a53-1b7e2f8c4a03"; "admin"; "Also changes sites and erases cases."),
    role("5d0c7a52-6f0b-4c0e-9a53-1b7e2f8c4a04"; "feed"; "Posts HL7 messages, and nothing else.") + { allowedMemberTypes: ["Application"] }
  ]) | map(del(.origin))),
  api: {
    requestedAccessTokenVersion: 2,
    oauth2PermissionScopes: (.api.oauth2PermissionScopes | including([{
      id: "5d0c7a52-6f0b-4c0e-9a53-1b7e2f8c4a10",
      value: "user_impersonation",
      type: "User",
      isEnabled: true,
      adminConsentDisplayName: "Use SurgSched",
      adminConsentDescription: "Calls SurgSched with the roles of the signed-in user."
    }]))
  },
  web: {
    redirectUris: (.web.redirectUris + [$redirect] | unique),
    implicitGrantSettings: { enableIdTokenIssuance: true }
  }
}
