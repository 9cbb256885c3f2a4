/** Shares a local search phase with the application's own selectors. */
@NullMarked
package org.bmatching.host.internal.guest;

import org.jspecify.annotations.NullMarked;
