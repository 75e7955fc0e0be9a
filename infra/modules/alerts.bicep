param name string
param location string
param email string
param insightsId string
param serviceBusId string

var logAlerts = [
  { name: 'weekly-run-failed', text: 'Weekly run failed:', when: 'GreaterThan', count: 0 }
  { name: 'weekly-run-missed', text: 'Weekly run missed:', when: 'GreaterThan', count: 0 }
  { name: 'timer-silent', text: 'Tick finished:', when: 'LessThan', count: 1 }
  { name: 'feed-quiet', text: 'Feed quiet:', when: 'GreaterThan', count: 0 }
  // One failed tick is made good by the next.
  { name: 'tick-failing', text: 'Tick failed for site', when: 'GreaterThan', count: 2 }
  // Storage queues have no metric for this.
  { name: 'poison-messages', text: 'Dead letters:', when: 'GreaterThan', count: 0 }
]

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: '${name}-operators'
  location: 'global'
  properties: {
    enabled: true
    groupShortName: name
    emailReceivers: [{ name: 'operators', emailAddress: email, useCommonAlertSchema: true }]
  }
}

resource logRules 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in logAlerts: {
    name: '${name}-${alert.name}'
    location: location
    properties: {
      description: 'The cure is under ${alert.name} in docs/operate.md.'
      enabled: true
      severity: 1
      scopes: [insightsId]
      evaluationFrequency: 'PT15M'
      windowSize: 'PT30M'
      autoMitigate: true
      // A new workspace has no tables to validate against.
      skipQueryValidation: true
      criteria: {
        allOf: [
          {
            query: 'traces | where message startswith "${alert.text}"'
            timeAggregation: 'Count'
            operator: alert.when
            threshold: alert.count
          }
        ]
      }
      actions: { actionGroups: [operators.id] }
    }
  }
]

resource deadLetters 'Microsoft.Insights/metricAlerts@2018-03-01' = if (!empty(serviceBusId)) {
  name: '${name}-dead-letters'
  location: 'global'
  properties: {
    description: 'The cure is under dead-letters in docs/operate.md.'
    enabled: true
    severity: 1
    scopes: [serviceBusId]
    evaluationFrequency: 'PT5M'
    windowSize: 'PT15M'
    criteria: {
      'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
      allOf: [
        {
          criterionType: 'StaticThresholdCriterion'
          name: 'any'
          metricName: 'DeadletteredMessages'
          timeAggregation: 'Maximum'
          operator: 'GreaterThan'
          threshold: 0
        }
      ]
    }
    actions: [{ actionGroupId: operators.id }]
  }
}
