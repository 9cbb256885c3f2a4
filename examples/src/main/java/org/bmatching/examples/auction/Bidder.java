package org.bmatching.examples.auction;

/** Someone who may win any number of bids, up to a total price. */
public record Bidder(String name, long spendingLimit) {}
