/** Copies of the working solution for other threads, and the test that they share nothing that changes. */
@NullMarked
package org.bmatching.host.internal.replica;

import org.jspecify.annotations.NullMarked;
