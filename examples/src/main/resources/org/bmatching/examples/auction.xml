<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.bmatching.examples.auction.Auction</solutionClass>
  <entityClass>org.bmatching.examples.auction.Bid</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>org.bmatching.examples.auction.AuctionConstraints</constraintProviderClass>
    <constraintStreamImplType>BAVET</constraintStreamImplType>
  </scoreDirectorFactory>

  <customPhase>
    <customPhaseCommandClass>org.bmatching.optaplanner.PresolvePhase</customPhaseCommandClass>
    <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
    <customProperties>
      <property name="sideConstraints" value="NONE"/>
    </customProperties>
  </customPhase>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.GuidedMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.OneTwoSwapMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.bmatching.optaplanner.PerturbationMoves</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
</solver>
