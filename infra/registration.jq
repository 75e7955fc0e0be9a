# Maps an Entra app registration to the change that fits it for SurgSched. What it already has is kept.
def role($id; $value; $description):
  { $id, $value, $description, displayName: $value, isEnabled: true, allowedMemberTypes: ["User", "Application"] };

def including($wanted): (. // []) as $present | $present + [$wanted[] | select(.value | IN($present[].value) | not)];

def graph: "00000003-0000-0000-c000-000000000000";

# Graph's openid, profile and email. With no permission asked for, there is nothing for an admin to consent to.
def withSignInScopes:
  (. // []) as $present
  | [$present[] | select(.resourceAppId == graph).resourceAccess[]] as $had
  | (["37f7f235-527c-4136-accd-4a02d197296e", "14dad69e-099b-42c9-810b-d002981feec1", "64a6cdd6-aab1-4aaf-94b8-3cc8405e90d0"] - [$had[].id]) as $missing
  | [$present[] | select(.resourceAppId != graph)]
    + [{ resourceAppId: graph, resourceAccess: ($had + [$missing[] | { id: ., type: "Scope" }]) }];

{
  requiredResourceAccess: (.requiredResourceAccess | withSignInScopes),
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
