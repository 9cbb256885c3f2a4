<?xml version="1.0" encoding="UTF-8"?>
<!-- For solve's config flag: the paper's two moves under late acceptance. The solver adds its own classes and score. -->
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <customPhase>
    <customPhaseCommandClass>org.bmatching.optaplanner.PresolvePhase</customPhaseCommandClass>
    <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
    <customProperties>
      <property name="priority" value="SCALED"/>
    </customProperties>
  </customPhase>
  <localSearch>
    <termination>
      <unimprovedStepCountLimit>10000</unimprovedStepCountLimit>
    </termination>
    <localSearchType>LATE_ACCEPTANCE</localSearchType>
    <unionMoveSelector>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.OneTwoSwapMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.PerturbationMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
</solver>
