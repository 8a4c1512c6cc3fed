//! Run-time support for programs ported from PL/I by the gpl command.
