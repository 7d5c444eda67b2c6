# A walk-in clinic with triage and shifts, and the imaging department that it sends patients to. Copy it to start a model
# that needs opening hours, priorities, or work times that belong to the entity. All the numbers are made up.
#   tandem run scenarios/clinic.yaml --replications 10
name: clinic
time: {unit: minute, start: 2026-03-02 00:00, warmup: 1 week, end: 5 weeks}   # time 0 is a Monday

entities:
  Patient: {triage: string, consultation: double}

federates:
  Clinic:
    model:
      door:
        type: source
        entity: Patient
        rate:                     # random arrivals, and none outside these hours
          per: hour
          timetable:
            Mon-Fri 08:00-11:00: 9
            Mon-Fri 11:00-16:00: 6
            Mon-Fri 16:00-18:30: 7
            Sat 09:00-12:00: 6
        attributes:
          triage: {chance: {red: 0.05, amber: 0.25, green: 0.7}}
          consultation: {lognormal: {mean: 19, sd: 7, min: 4}}
        to: nurse

      nurse:
        type: station
        servers: {timetable: {Mon-Fri 08:00-19:30: 1, Sat 09:00-13:00: 1}}
        time: {triangular: {min: 2, mode: 4, max: 8}}
        to:                       # the sickest patients need longer with the doctor
          by: triage
          cases:
            red: {to: doctors, set: {consultation: {lognormal: {mean: 30, sd: 10, min: 4}}}}
          else: doctors

      doctors:
        type: station
        servers:                  # a doctor whose shift ends finishes with the present patient
          timetable:
            Mon-Fri 08:00-13:00: 3
            Mon-Fri 13:00-21:00: 2
            Sat 09:00-15:00: 2
        order: {triage: [red, amber, green]}
        time: {attribute: consultation, min: 4}
        to:
          chance:
            - {p: 0.2, to: Imaging}
            - {p: 0.8, to: &leave {by: triage, cases: {red: red seen, amber: amber seen, green: green seen}}}

      # A sink for each class gives each its own time in the system.
      discharge: {type: delay, time: 5, to: *leave}
      red seen: {type: sink}
      amber seen: {type: sink}
      green seen: {type: sink}

  Imaging:
    model:
      x-ray:
        type: station
        servers: {timetable: {Mon-Fri 08:00-22:00: 1, Sat 09:00-16:00: 1}}
        order: {triage: [red, amber, green]}
        time: {uniform: {min: 10, max: 20}}
        to: Clinic

links:
  - {from: Clinic, to: Imaging, entity: Patient, entry: x-ray, travel: 5}
  - {from: Imaging, to: Clinic, entity: Patient, entry: discharge, travel: 5}
