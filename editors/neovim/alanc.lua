-- For Neovim 0.8 or later. Put this in ~/.config/nvim/plugin/, with alanc on the PATH.
vim.filetype.add({
  extension = { alan = "alan", dana = "dana", ci = "cimple", slp = "simplanplus", simplan = "simplanplus", simplanplus = "simplanplus", zeno = "zeno" },
})
vim.api.nvim_create_autocmd("FileType", {
  pattern = { "alan", "dana", "cimple", "simplanplus", "zeno" },
  callback = function() vim.lsp.start({ name = "alanc", cmd = { "alanc", "lsp" } }) end,
})
