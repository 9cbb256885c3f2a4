<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.bmatching.examples.rides.RidePlan</solutionClass>
  <entityClass>org.bmatching.examples.rides.Ride</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>org.bmatching.examples.rides.RideConstraints</constraintProviderClass>
    <constraintStreamImplType>BAVET</constraintStreamImplType>
  </scoreDirectorFactory>
  <!-- RidesExample adds the phases with one call. -->
</solver>
