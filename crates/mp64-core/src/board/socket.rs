//! Where a device is fitted, and the macro that makes [`Devices`](super::Devices) of the list.

use std::borrow::Cow;
use std::ops::Range;

/// The place of one device.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Socket {
    /// What saved states call the device.
    pub name: Cow<'static, str>,
    /// Its part of the MMIO window.
    pub offsets: Range<u64>,
}

/// Each device is a field, and each way through them is written out line by line. The run loop
/// thus pays nothing for a device that keeps a default of the trait.
macro_rules! devices {
    (@power_on) => { Default::default() };
    (@power_on $value:expr) => { $value };
    (|$clock:ident| $(
        $(#[$doc:meta])* $public:vis $name:ident: $type:ty [$at:expr; $size:expr] $(= $value:expr)?,
    )*) => {
        use std::any::Any;
        use $crate::board::socket::Socket;

        /// The devices of the board. Those that the host has business with are public.
        pub struct Devices {
            $($(#[$doc])* $public $name: $type,)*
            /// The embedder's devices.
            pub(super) attached: Vec<(Socket, Box<dyn Device>)>,
        }

        impl Devices {
            pub(super) fn new($clock: &$crate::clock::Clock) -> Self {
                Self {
                    $($name: devices!(@power_on $($value)?),)*
                    attached: Vec::new(),
                }
            }

            /// The first of the board's own devices that has this type.
            pub fn get<D: Device + 'static>(&self) -> Option<&D> {
                None$(.or((&self.$name as &dyn Any).downcast_ref()))*
            }

            /// The same, to change it.
            pub fn get_mut<D: Device + 'static>(&mut self) -> Option<&mut D> {
                None$(.or((&mut self.$name as &mut dyn Any).downcast_mut()))*
            }

            /// The socket of each device: the board's own, then the attached ones.
            pub fn sockets(&self) -> impl Iterator<Item = Socket> {
                let own = [$(Socket {
                    name: stringify!($name).into(),
                    offsets: $at..$at + $size,
                }),*];
                own.into_iter().chain(self.attached.iter().map(|(socket, _)| socket.clone()))
            }

            /// Shows each device to `visit`, in that order.
            #[inline(always)]
            pub(super) fn each(&self, mut visit: impl FnMut(&dyn Device)) {
                $(visit(&self.$name);)*
                self.attached.iter().for_each(|(_, device)| visit(device.as_ref()));
            }

            /// Each device, in that order.
            pub(super) fn all_mut(&mut self) -> impl Iterator<Item = &mut dyn Device> {
                let attached = self.attached.iter_mut().map(|(_, it)| it.as_mut() as _);
                [$(&mut self.$name as &mut dyn Device),*].into_iter().chain(attached)
            }

            /// The device that holds all `width` bytes at `offset`, and their offset within it.
            pub(super) fn find(&mut self, offset: u64, width: u64) -> Option<(&mut dyn Device, u64)> {
                let end = offset.checked_add(width)?;
                $(if end <= const { $at + $size } && offset >= const { $at } {
                    return Some((&mut self.$name, offset - $at));
                })*
                let holds = |it: &Socket| it.offsets.start <= offset && end <= it.offsets.end;
                let (socket, device) = self.attached.iter_mut().find(|(it, _)| holds(it))?;
                Some((device.as_mut(), offset - socket.offsets.start))
            }
        }
    };
}
pub(super) use devices;
