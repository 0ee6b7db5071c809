\ The File-Access word set, but for the words that load files.

\ Runs a word that takes and gives so many cells. If it throws, it gives zeros and the code.
: attempt {: xt taken given -- j*x ior :}
   xt CATCH ?interrupted DUP IF >R  taken discard  given 0 ?DO 0 LOOP  R> THEN ;

\ Gives the access method for reading.
host_mode_read CONSTANT R/O ( -- fam )
\ Gives the access method for writing.
host_mode_write CONSTANT W/O ( -- fam )
\ Gives the access method for reading and writing.
R/O W/O OR CONSTANT R/W ( -- fam )
\ Makes an access method binary, which all are.
: BIN ( fam -- fam ) ;
: ?access ( fam -- fam )  DUP R/O R/W 1+ WITHIN 0= IF S" not an access method" -24 throw-about THEN ;

: open-named ( c-addr u fam -- file )
   ?access >R  ?file-name R@ R/O = IF find-place ELSE place-to-write THEN  R> open-place ;
: create-named ( c-addr u fam -- file )  ?access host_mode_create OR >R new-place R> open-place ;
\ Opens a file that exists.
: OPEN-FILE ( c-addr u fam -- fileid ior )  [: open-named .fileid @ ;] 3 1 attempt ;
\ Creates a file in the working volume, or empties the one of that name, and opens it.
: CREATE-FILE ( c-addr u fam -- fileid ior )  [: create-named .fileid @ ;] 3 1 attempt ;
: ?not-loading ( file -- file )  DUP .loading @ IF S" it is being loaded" refuse THEN ;
\ Saves a file's changes and closes it.
: CLOSE-FILE ( fileid -- ior )  [: >file ?not-loading finish-file ;] 1 0 attempt ;
\ Saves a file's changes, so that they survive a crash.
: FLUSH-FILE ( fileid -- ior )  [: >file TRUE SWAP save-file ;] 1 0 attempt ;

\ Reads up to u1 bytes; fewer only at the end of the file.
: READ-FILE ( c-addr u1 fileid -- u2 ior )
   DUP input-file stream? IF DROP uart_mode_bytes read-console NIP EXIT THEN
   DUP >R quick-read? IF RDROP 0 EXIT THEN  R> [: >file ?readable read-bytes ;] 3 1 attempt ;
\ Reads a line without its end, or u1 bytes of it; the flag is false at the end of the file.
: READ-LINE ( c-addr u1 fileid -- u2 flag ior )
   DUP input-file stream? IF DROP 0 MAX uart_mode_line read-console EXIT THEN
   DUP >R quick-line? IF RDROP TRUE 0 EXIT THEN  R> [: >file ?readable read-text-line ;] 3 2 attempt ;
\ Writes bytes at the file's position.
: WRITE-FILE ( c-addr u fileid -- ior )
   2DUP quick-console? IF DROP DUP output-file move-on  send-text 0 EXIT THEN
   >R 0 R@ quick-write? IF RDROP 0 EXIT THEN  R> [: >file ?writable write-bytes ;] 3 0 attempt ;
\ Writes bytes and a line feed.
: WRITE-LINE ( c-addr u fileid -- ior )
   2DUP quick-console? IF DROP DUP 1+ output-file move-on  send-text 10 send-byte 0 EXIT THEN
   >R 1 R@ quick-write? IF RDROP 0 EXIT THEN
   R> [: >file ?writable DUP >R write-bytes  S\" \n" R> write-bytes ;] 3 0 attempt ;
VARIABLE emitted
\ Writes one byte.
: EMIT-FILE ( char fileid -- ior )
   1 OVER quick-console? IF DROP 1 output-file move-on  send-byte 0 EXIT THEN
   2DUP quick-emit? IF 2DROP 0 EXIT THEN  SWAP emitted C!  emitted 1 ROT WRITE-FILE ;
\ True if there is nothing more to read.
: FILE-EOF? ( fileid -- flag )  >file ?readable next-byte 0< ;
\ Reads the whole file of a name onto the heap.
: SLURP-FILE ( c-addr1 u1 -- c-addr2 u2 )  R/O open-named slurp-open ;

: ?position ( ud -- u )  OVER 48 RSHIFT OR IF subject 2@ -36 throw-about THEN ;
\ Gives the offset at which the file is read or written next.
: FILE-POSITION ( fileid -- ud ior )  [: >file .position @ 0 ;] 1 2 attempt ;
\ Sets the offset at which the file is read or written next.
: REPOSITION-FILE ( ud fileid -- ior )  [: >file >R ?position R> .position ! ;] 3 0 attempt ;
\ Gives the length of a file in bytes.
: FILE-SIZE ( fileid -- ud ior )  [: >file length-of 0 ;] 1 2 attempt ;
\ Cuts a file short, or lengthens it with zeros.
: RESIZE-FILE ( ud fileid -- ior )  [: >file ?writable >R ?position R> resize-to ;] 3 0 attempt ;

\ Looks a name up; x is 1 for a file and 2 for a folder.
: FILE-STATUS ( c-addr u -- x ior )  [: find-place kind-at ;] 2 1 attempt ;
\ Deletes a file, or an empty folder, of the working volume.
: DELETE-FILE ( c-addr u -- ior )  [: new-place delete-at ;] 2 0 attempt ;
path-buffer other-path
: rename-named ( c-addr1 u1 c-addr2 u2 -- )
   new-place DROP other-path path!  new-place >R other-path path@ R> rename-at ;
\ Renames or moves a file or folder of the working volume, in place of any file of the new name.
: RENAME-FILE ( c-addr1 u1 c-addr2 u2 -- ior )  ['] rename-named 4 0 attempt ;
\ Creates a folder in the working volume.
: CREATE-FOLDER ( c-addr u -- ior )  [: new-place make-folder-at ;] 2 0 attempt ;
