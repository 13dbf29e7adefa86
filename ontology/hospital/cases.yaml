# What the hospital's policies are meant to do:
#   caac test ontology/hospital --cases ontology/hospital/cases.yaml

at: 2027-01-04T10:00:00Z # a Monday, during the day shift

cases:
  - name: The treating doctor writes his patient's emergency records
    request: { user: John, action: write, resource: EMR, owner: Bob }
    expect: granted
    policy: treatingDoctorAccess
    role: GeneralPractitioner

  - name: Another doctor does not read them
    request: { user: Jane, action: read, resource: EMR, owner: Bob }
    expect: denied

  - name: The assigned nurse keeps the daily records, and their parts
    request: { user: Mary, action: write, resource: VitalSigns, owner: Bob }
    expect: granted
    policy: dailyRecords
    role: RegisteredNurse

  - name: She does not keep them after her shift
    request: { user: Mary, action: write, resource: DMR, owner: Bob }
    at: 2027-01-04T19:00:00Z
    expect: denied

  - name: Nor while the patient is critical
    request: { user: Mary, action: write, resource: DMR, owner: Bob }
    context: { Owner: { healthStatus: Critical } }
    expect: denied

  - name: The night nurse does not read the records of another nurse's patient
    request: { user: Nina, action: read, resource: DMR, owner: Bob }
    at: 2027-01-04T23:00:00Z
    expect: denied
    role: RegisteredNurse

  - name: With consent, the assigned nurse reads the private records
    request: { user: Mary, action: read, resource: PMR, owner: Bob }
    expect: granted
    policy: privateRecords

  - name: Without consent, the mental health notes close the private records
    request: { user: Mary, action: read, resource: PMR, owner: Alice }
    expect: denied
    policy: notesNeedConsent

  - name: The contact details stay open
    request: { user: Mary, action: read, resource: ContactDetails, owner: Alice }
    expect: granted

  - name: No consent on file counts as none
    request: { user: Mary, action: read, resource: MentalHealthNotes, owner: Bob }
    context: { Owner: { consent: null } }
    expect: denied
    policy: notesNeedConsent

  - name: Nobody rewrites the past medical history
    request: { user: John, action: write, resource: PMH, owner: Bob }
    expect: denied
    reason: unsupported-operation

scenarios:
  - name: An emergency opens the records to the doctor at hand, while it lasts
    request: { user: Jane, action: write, resource: EMR, owner: Bob }
    steps:
      - update:
          Bob: { healthStatus: Critical, locationAddress: EmergencyRoom }
        expect: denied
      - update:
          Jane: { locationAddress: EmergencyRoom }
        expect: granted
        policy: emergencyAccess
        role: EmergencyDoctor
      - update:
          Bob: { healthStatus: Normal }
        expect: denied

  - name: A nurse reads the past medical history only while a GP is present
    request: { user: Mary, action: read, resource: PMH, owner: Bob }
    steps:
      - expect: denied
      - update:
          Jane: { locationAddress: GeneralWard }
        expect: granted
        policy: pastHistory
      - update:
          Jane: { locationAddress: ConsultingRoom }
        expect: denied
